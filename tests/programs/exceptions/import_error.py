error = ImportError("text", name="n", path="p")
print(error, error.name, error.path, error.msg, ImportError().name)
try:
    import no_such_module
except ImportError as error:
    print(error.name)
