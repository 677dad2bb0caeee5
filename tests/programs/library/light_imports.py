# These modules put off importing `re`, and must work as if they had not.
import csv
import decimal
import fractions
import warnings

for text in ["-12.50", "7.", ".5", "٣.٥", "+1e3", "-Inf", "sNaN4", "1_0", ".", "-", "--1", "1.2.3"]:
    try:
        print(repr(decimal.Decimal(text)))
    except decimal.InvalidOperation:
        print(text, "is no number")
for text in ["2.5", "3.50", "2.501", "2.05", "2.000"]:
    modes = decimal.ROUND_HALF_EVEN, decimal.ROUND_HALF_DOWN, decimal.ROUND_UP
    print([str(decimal.Decimal(text).quantize(1, mode)) for mode in modes])
print(f"{decimal.Decimal('1234.5'):>10,.2f}", fractions.Fraction(" 3/4 "), fractions.Fraction("1e2"))
print(csv.Sniffer().sniff('"a";"b"\n"c";"d"\n').delimiter)

with warnings.catch_warnings(record=True) as seen:
    for module in "__main__", "__main__.other", "elsewhere":
        warnings.warn_explicit(module, DeprecationWarning, "file.py", 1, module)
print([str(warning.message) for warning in seen])
