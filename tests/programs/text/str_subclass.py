class Name(str):
    def shout(self):
        return self.upper() + "!"
name = Name("ada")
print([name, name.shout(), len(name), name[1:], name + name, name * 2, name == "ada", {"ada": 1}[name]])
print([type(name.strip()), type(str(name)), "-".join([name, name]), "nevada".find(name), name in "canada"])
print([Name("%s!") % name, Name("{}?").format(name), f"{name:>5}"])
