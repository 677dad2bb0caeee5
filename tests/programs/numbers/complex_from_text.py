for text in ["1", "j", "-J", "1+j", " ( 1.5-2e-3j ) ", "1e+2j", "inf+nanj", "1_0j", "", "1 + 2j", "1+2", "j1", "(1", "1++2j", "1_j"]:
    try:
        print(complex(text))
    except Exception as error:
        print(type(error).__name__, error)
