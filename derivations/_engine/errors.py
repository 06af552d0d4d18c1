"""The errors that stating and running a set can raise."""


class StatementError(ValueError):
    """An equation set is malformed, or one of its steps cannot be carried out."""


class RefusalError(ValueError):
    """An algorithm refused its input: the symbolic counterpart of a kernel's DomainError."""
