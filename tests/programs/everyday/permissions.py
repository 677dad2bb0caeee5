from enum import Flag, StrEnum, auto


class Access(Flag):
    READ = auto()
    WRITE = auto()
    RUN = auto()


class Role(StrEnum):
    GUEST = auto()
    OWNER = auto()


def allowed(role: Role) -> Access:
    match role:
        case Role.OWNER:
            return ~Access(0)
        case _:
            return Access.READ


if __name__ == "__main__":
    for role in Role:
        print(role, repr(allowed(role)), Access.WRITE in allowed(role), list(allowed(role)))
