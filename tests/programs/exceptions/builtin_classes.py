for kind in [BlockingIOError, ChildProcessError, ConnectionAbortedError, ConnectionRefusedError, ConnectionResetError, ProcessLookupError, UnicodeTranslateError, BytesWarning, ImportWarning, PendingDeprecationWarning, ResourceWarning, UnicodeWarning]:
    print(kind.__name__, kind.__base__.__name__)
