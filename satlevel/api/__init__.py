"""The stages tied together; `satlevel` itself exports what is public."""

__all__: list[str] = []
