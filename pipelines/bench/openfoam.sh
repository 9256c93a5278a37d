#!/usr/bin/env bash
# Writes a pimpleFoam case for a unit circle in a unit stream: an O-grid, backward differences in
# time, central convection and two SIMPLEC passes a step.
# Usage: openfoam.sh FOLDER RE UNTIL KICK FAR GRADING WAKE SIDE RADIAL DT
#
# The wall's spin rises to KICK at t = 2 and ends at t = 4. The grid has WAKE cells across the
# quadrant that faces downstream, SIDE across each of the others, and RADIAL out to the radius FAR,
# the last of them GRADING times as long as the first.
set -euo pipefail

folder=$1 re=$2 until=$3 kick=$4 far=$5 grading=$6 wake=$7 side=$8 radial=$9 dt=${10}
mkdir -p "$folder"/{0,constant,system}
cd "$folder"

# Multigrid pays only on the larger grids.
pressure_solver='GAMG; smoother DIC'
(((wake + 3 * side) * radial > 4000)) || pressure_solver='PCG; preconditioner DIC'

# put FILE [CLASS]: writes standard input under OpenFOAM's header.
put() {
	echo "FoamFile { version 2.0; format ascii; class ${2:-dictionary}; object ${1#*/}; }" >"$1"
	cat >>"$1"
}

awk -v wake="$wake" -v side="$side" -v radial="$radial" -v far="$far" -v grading="$grading" '
	function point(radius, quadrant, z,    angle) {
		angle = (quadrant - 0.5) * atan2(1, 0)
		return sprintf("(%.12g %.12g %d)\n", radius * cos(angle), radius * sin(angle), z)
	}
	BEGIN {
		for (z = 0; z < 2; z++)
			for (q = 0; q < 4; q++)
				vertices = vertices point(1, q, z) point(far, q, z)
		for (q = 0; q < 4; q++) {
			# The wall vertices of this quadrant. Add 1 for the outer one, 8 for z = 1.
			a = 2 * q
			b = (a + 2) % 8
			blocks = blocks sprintf("hex (%d %d %d %d %d %d %d %d) (%d %d 1) ", a, a + 1,
				b + 1, b, a + 8, a + 9, b + 9, b + 8, radial, q ? side : wake) \
				"simpleGrading (" grading " 1 1)\n"
			for (z = 0; z < 2; z++)
				for (outer = 0; outer < 2; outer++)
					edges = edges sprintf("arc %d %d %s", a + outer + 8 * z,
						b + outer + 8 * z, point(outer ? far : 1, q + 0.5, z))
			wall = wall sprintf("(%d %d %d %d)", a, a + 8, b + 8, b)
			rim[q > 0] = rim[q > 0] sprintf("(%d %d %d %d)", a + 1, b + 1, b + 9, a + 9)
		}
		print "vertices (" vertices "); blocks (" blocks "); edges (" edges ");"
		print "boundary ( body { type wall; faces (" wall "); }"
		print "  inlet { type patch; faces (" rim[1] "); }"
		print "  outlet { type patch; faces (" rim[0] "); } );"
		print "defaultPatch { name sides; type empty; }"
	}' | put system/blockMeshDict

put system/controlDict <<END
startFrom startTime; startTime 0; stopAt endTime; endTime $until; deltaT $dt;
writeControl runTime; writeInterval $until; writePrecision 8; runTimeModifiable no;
functions { forces {
  type forceCoeffs; libs ("libforces.so"); patches (body); log no;
  rho rhoInf; rhoInf 1; magUInf 1; lRef 2; Aref 2;
  CofR (0 0 0); dragDir (1 0 0); liftDir (0 1 0); pitchAxis (0 0 1);
} }
END
put system/fvSchemes <<END
ddtSchemes { default backward; }
gradSchemes { default Gauss linear; }
divSchemes { default Gauss linear; }
laplacianSchemes { default Gauss linear uncorrected; }
interpolationSchemes { default linear; }
snGradSchemes { default uncorrected; }
END
put system/fvSolution <<END
solvers {
  "p.*" { solver $pressure_solver; tolerance 1e-7; relTol 0.05; }
  "U.*" { solver PBiCGStab; preconditioner DILU; tolerance 1e-7; relTol 0.01; }
}
PIMPLE { consistent yes; nOuterCorrectors 2; nCorrectors 1; }
END
put constant/transportProperties <<END
transportModel Newtonian; nu $(awk -v re="$re" 'BEGIN { printf "%.10g", 2 / re }');
END
put constant/turbulenceProperties <<END
simulationType laminar;
END
put 0/U volVectorField <<END
dimensions [0 1 -1 0 0 0 0]; internalField uniform (1 0 0);
boundaryField {
  body { type rotatingWallVelocity; origin (0 0 0); axis (0 0 1);
    omega table ((0 0) (2 $kick) (4 0) (1000 0)); }
  inlet { type fixedValue; value uniform (1 0 0); }
  outlet { type zeroGradient; }
  sides { type empty; }
}
END
put 0/p volScalarField <<END
dimensions [0 2 -2 0 0 0 0]; internalField uniform 0;
boundaryField {
  body { type zeroGradient; }
  inlet { type zeroGradient; }
  outlet { type fixedValue; value uniform 0; }
  sides { type empty; }
}
END
