"""Reading graphs from files and from networkx."""

from satlevel.formats._detect import FORMATS
from satlevel.formats._networkx import from_networkx
from satlevel.formats._options import LAYERINGS
from satlevel.formats._read import read, read_all

__all__ = ["FORMATS", "LAYERINGS", "from_networkx", "read", "read_all"]
