"""Runs under mambavm: one file of tests, with a line in the log for each case."""

import re
import sys
import unittest

from test import support


def reason_in(error):
    """Why an error is no failure, if it is none."""
    while error is not None:
        text = (
            str(error)
            if isinstance(error, (ImportError, unittest.SkipTest, support.OutOfScope))
            else ""
        )
        if isinstance(error, support.OutOfScope):
            return text
        if "is not supported by mambavm" in text or "No module named '_" in text:
            return "other modules"
        if re.search(
            r"attribute '(O_[A-Z]+|open|isatty|pipe)': mambavm|^fileno$|file descriptors",
            str(error),
        ):
            return "file descriptors"
        if "surrogate" in str(error) and isinstance(error, (ValueError, LookupError)):
            return "surrogates"
        if "`async " in str(error):
            return "async"
        if isinstance(error, unittest.SkipTest):
            return text if text in support.REASONS else "by the test itself"
        error = error.__context__
    return None


def note(name, error):
    reason = reason_in(error)
    verdict = "passed" if error is None else "skipped" if reason else "failed"
    if verdict == "failed":
        place = error.__traceback__
        while place is not None and place.tb_next is not None:
            place = place.tb_next
        code = place and f"{place.tb_frame.f_code.co_filename[-28:]}:{place.tb_lineno}"
        reason = ascii(f"{type(error).__name__}: {error}")[1:-1][:200] + f" at {code}"
    log.write(f"{verdict}\t{name}\t{reason or ''}\n")
    log.flush()


class Result(unittest.TestResult):
    error = None

    def addError(self, test, error):
        self.error = self.error or error[1]

    addFailure = addError

    def addSubTest(self, test, subtest, error):
        if error:
            self.addError(test, error)

    def addSkip(self, test, reason):
        self.error = self.error or unittest.SkipTest(reason)


def cases_in(suite):
    for item in suite:
        yield from cases_in(item) if isinstance(item, unittest.TestSuite) else [item]


def run(case):
    name, result = case.id().removeprefix(module.__name__ + "."), Result()
    log.write(f"{name}\n")
    log.flush()
    try:
        if reason := support.excuse(f"{suite}.{name}"):
            raise support.OutOfScope(reason)
        unittest.TestSuite([case]).run(result)
    except support.OutOfScope as error:
        result.error = result.error or error
    note(name, result.error)


_, suite, path = sys.argv
del sys.argv[1:]
with open(path, "w") as log:
    module = __import__(f"test.{suite}", fromlist=["*"])
    for names, error in support.unmade:
        for name in names:
            reason = support.excuse(f"{suite}.{name}")
            note(name, support.OutOfScope(reason) if reason else error)
    support.adapt(suite, module)
    for case in cases_in(unittest.defaultTestLoader.loadTestsFromModule(module)):
        run(case)
    log.write("end\n")
