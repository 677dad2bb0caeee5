from unittest.mock import mock_open, patch

with patch("builtins.input", return_value="typed"):
    print(input("never shown"))
with patch("builtins.open", mock_open(read_data="stored")):
    print(open("absent").read())
print(open.__name__)
