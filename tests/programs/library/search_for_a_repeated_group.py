# A search skips the places at which a group that must occur cannot start.
import re

for pattern in [r"(ab)+", r"(?:a|bc){2,}d", r"(a?)+b", r"(ab)*c", r"(?:(x)+y)+?z", r"(a|){3}c"]:
    print(re.findall(pattern, "--abab-abcd-b-c-xxyxyz-bcad"))
