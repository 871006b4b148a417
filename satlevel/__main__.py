"""`python -m satlevel` is the `satlevel` command."""

from satlevel.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
