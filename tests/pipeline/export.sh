#!/bin/bash
# cyl-export, judged by NumPy and meshio.
# shellcheck source=tests/harness.sh disable=SC2016
source "$(dirname "$0")/../harness.sh"

# python SCRIPT: runs it with NumPy at hand. `csv` reads a file by its column names.
python() {
	/usr/bin/python3 -c "import json, numpy as np
from numpy.testing import assert_array_equal as same
csv = lambda path: np.genfromtxt(path, delimiter=',', names=True)
$1"
}

numpy_agrees() {
	python '
forces, rows, fields = np.load("forces.npz"), csv("fields.csv"), np.load("fields.npz")
for name in csv("forces.csv").dtype.names:
    same(forces[name], csv("forces.csv")[name])
assert "cd_pressure" in np.load("stats.npz")["column"]
for name in "psi omega u v p inside".split():
    same(fields[name], rows[name].reshape(2, 13, 21))
same(fields["t"], [0.5, 1])
same(fields["x"], rows["x"][:21])
same(fields["y"], rows["y"][:13 * 21:21])
same(np.load("last.npz")["p"], fields["p"][1])'
}

meshio_agrees() {
	python '
import meshio
index = json.load(open("out/a \"b\".vtk.series"))["files"]
same([step["time"] for step in index], [0.5, 1])
for step, rows in zip(index, csv("fields.csv").reshape(2, -1)):
    field = meshio.read("out/" + step["name"])
    assert np.allclose(field.points[:, :2].T, [rows["x"], rows["y"]])
    same(field.point_data["omega"].ravel(), rows["omega"])
    same(field.point_data["velocity"][:, 1], rows["v"])
rows, lines = csv("contours.csv"), meshio.read("contours-0001.vtk")
rows = rows[rows["t"] == 1]
same(lines.points[:, 0], rows["x"])
assert len(lines.cells_dict["line"]) == len(rows) - rows["line"].max()
rows, wall = csv("wall.csv"), meshio.read("wall.vtk")
same(wall.point_data["p"].ravel(), rows[rows["t"] == 1]["p"])
same(wall.cells_dict["line"][-1], [len(wall.points) - 1, 0])
same(meshio.read("forces.vtk").point_data["cd"].ravel(), csv("forces.csv")["cd"])'
}

cyl-mesh --circle 1 | cyl-bc --re 40 | cyl-step --until 1 --every 0.05 --snap 0.5 --tol 1e-2 >run
grid=(--window '-2,3,-2,2' --size '21,13')
cyl-field "${grid[@]}" run >fields
cyl-field "${grid[@]}" --csv run >fields.csv
cyl-contour --csv fields >contours.csv
cyl-force --csv run >forces.csv
cyl-wall --csv run >wall.csv

check 'CSV is what the tools print themselves' '
	cyl-force run | quiet cyl-export --format csv | cmp - forces.csv
	cyl-export fields | cmp - fields.csv
	cyl-export "${grid[@]}" run | cmp - fields.csv
	cyl-contour fields | cyl-export | cmp - contours.csv'
check 'NumPy reads tables, text, and fields with or without time' '
	cyl-force run | cyl-export --format npz >forces.npz
	cyl-force run | cyl-stats | cyl-export --output stats.npz
	cyl-export --format npz fields >fields.npz
	cyl-select --last fields | cyl-export --format npz >last.npz
	cyl-export --format npz "${grid[@]}" run | cmp - fields.npz
	numpy_agrees'
check 'meshio reads a series of fields, and contours, walls and tables' '
	mkdir out
	quiet cyl-export --format vtk --output "out/a \"b\"" fields
	cyl-contour fields | cyl-export --format vtk --output contours
	cyl-select --last run | cyl-wall | cyl-export --output wall.vtk
	cyl-force run | cyl-export --format vtk >forces.vtk
	meshio_agrees'
check 'the walls of a channel are not joined across its mouths' '
	cyl-mesh --circle 0.5 --channel 1 | cyl-bc --mean-flow 1 | cyl-trefftz --tol 1e-2 | cyl-solve |
		cyl-wall --outer --points 3 | cyl-export --output channel.vtk
	python "import meshio
same(meshio.read(\"channel.vtk\").cells_dict[\"line\"],
     [[0, 1], [1, 2], [2, 0], [3, 4], [4, 5], [6, 7], [7, 8]])"'
says 'several times with one place to go' 'only the last of 2' 'cyl-export --format vtk fields'
refuses 'walls alone' 1 'through cyl-force' 'cyl-select --kind wall run | cyl-export'
refuses 'unlike grids' 1 'different grids' '
	cyl-field --size 4,4 run | cyl-export --format npz - fields'
refuses 'unlike tables' 1 'different columns' 'cyl-force run | cyl-export - fields'
refuses 'a full disk' 1 'cannot write' 'cyl-export --format npz --output /dev/full fields'
refuses 'a cut stream' 1 'cut short' 'head -c -30 fields | cyl-export --format npz'
