"""python -m tendigit.cli"""

from . import main

if __name__ == "__main__":
    main()
