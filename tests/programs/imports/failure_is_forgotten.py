import sys
for _ in range(2):
    try:
        import faulty
    except ValueError as error:
        print(error, 'faulty' in sys.modules)
