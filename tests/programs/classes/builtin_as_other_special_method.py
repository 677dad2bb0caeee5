class Record(dict):
    __getattr__, __setattr__, __delattr__ = dict.get, dict.__setitem__, dict.__delitem__
record = Record()
for n in range(3):
    record.a = record.b = n
del record.a
print(record, record.b, record.a, vars(record))
