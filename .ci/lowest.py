"""Print the lowest version that pyproject.toml allows of all that builds or runs mecsize."""

import re
import tomllib

with open("pyproject.toml", "rb") as file:
    settings = tomllib.load(file)
project = settings["project"]
requirements = settings["build-system"]["requires"] + project["dependencies"]
for name, extra in project["optional-dependencies"].items():
    if name not in ("all", "bench", "dev", "docs"):
        requirements += extra
for requirement in requirements:
    bound = re.fullmatch(r"([\w.-]+)>=([\w.]+)[^;]*(;.*)?", requirement)
    if not bound:
        raise SystemExit(f"{requirement} declares no lowest version")
    print(f"{bound[1]}=={bound[2]}{bound[3] or ''}")
