# A rotlet beside a circle or an ellipse: chapters 3, 4 and 6 of El-Bashir (2006).
include ../rules.mk

NODES ?= 8 16 24 32 40 80 160 320
# The points on which a flow is sampled for a picture.
SIZE ?= 360,300

# His A, B and C are loads in units of 4 pi.
FOUR_PI = 12.566370614359172
CASE.spin0 = --spin 0
CASE.spin1 = --spin 1
CASE.spin2 = --spin 2
CASE.drag = --far-force -$(FOUR_PI),0 --far-torque 0
CASE.lift = --far-force 0,$(FOUR_PI) --far-torque 0
CASE.torque = --far-torque -$(FOUR_PI)
CASE.countertorque = --far-torque 6.283185307179586
ROTLET = 3,0
ROTLET.ellipse-x = 2.236,0
ROTLET.ellipse-y = 0,2.236
ROTLET.ellipse-uniform = 1.6245520074,1.3741880200

# Each figure's case, quantity and levels: his, with the sign of psi changed.
FIGURE.4.4.1 = spin0 psi 0.2,0,-0.4,-0.8
FIGURE.4.4.2 = spin1 psi 0.2,0,-0.388,-0.8,-1.2,-1.5
FIGURE.4.4.3 = spin2 psi -0.4,-0.8,-1.105,-1.2,-1.5,-2.5,-3
FIGURE.4.4.4 = spin0 omega -0.7,-0.5,-0.2,-0.1,0,0.1,0.2,0.3
FIGURE.4.4.5 = drag psi 1.5,0.7,0.2,0,-0.4,-0.8
FIGURE.4.4.6 = drag omega -1.4,-1,-0.7,-0.5,-0.2,-0.1,0,0.1,0.2,0.3,0.7,1,1.7
FIGURE.4.4.7 = lift psi 3,2,0.425,0,-0.425,-2,-3
FIGURE.4.4.8 = lift omega -1.4,-1,-0.7,-0.5,-0.2,-0.1,0,0.1,0.2,0.3,0.7,1,1.7
FIGURE.4.4.9 = torque psi 5.5,4.85,4,2
FIGURE.4.4.10 = countertorque psi 0,-0.05,-0.1,-0.2,-0.9,-2.7
FIGURE.4.4.11 = torque omega -2.7,-2.5,-2.2,-2.1,-2,-1.9,-1.8,-1.7
FIGURE.6.1.2 = ellipse-uniform psi 1,0.5,0,-0.5,-1
FIGURE.6.5.1a = ellipse-x psi 0.65,0,-0.19
FIGURE.6.5.1b = ellipse-x omega -0.07,0,0.22,0.3,0.4
FIGURE.6.5.2a = ellipse-y psi 1.5,0.75,0,-0.75,-1.5
FIGURE.6.5.2b = ellipse-y omega -0.5,-0.4,0,0.2
FIGURES = $(patsubst FIGURE.%,%,$(filter FIGURE.%,$(.VARIABLES)))

WINDOW = -6,6,-5,5
$(OUT)/figure-6.5.2a.svg: WINDOW = -12,12,-6,17

.PHONY: tables plots figures
all: tables plots
tables: $(addprefix $(OUT)/,contours.csv far.csv convergence.csv)
plots: $(FIGURES:%=$(OUT)/figure-%.svg) $(OUT)/streamlines.svg $(OUT)/convergence.svg

$(OUT)/ellipse-%.cyl:
	cyl-mesh --ellipse 1.25,0.75 | cyl-bc --rotlet 1,$(ROTLET.ellipse-$*) --far-torque 0 | \
		cyl-bem | cyl-solve $(SAVE)

$(OUT)/%.cyl:
	cyl-mesh --circle 1 | cyl-bc --rotlet 1,$(ROTLET) $(CASE.$*) | cyl-bem | cyl-solve $(SAVE)

$(OUT)/%.contours: $(OUT)/%.cyl
	for r in 1 2 4 5; do ./ring.sh $$r $< | awk -v name=$*-$$r -f contour.awk; done $(SAVE)

$(OUT)/%.far: $(OUT)/%.cyl
	./ring.sh 5 $< | awk -v name=$* -v rotlet=$(or $(ROTLET.$*),$(ROTLET)) -f far.awk $(SAVE)

$(OUT)/contours.csv: $(patsubst %,$(OUT)/spin%.contours,0 1 2) book.csv
	awk -f ../beside.awk $^ $(SAVE)

$(OUT)/far.csv: $(patsubst %,$(OUT)/%.far,spin0 drag lift torque ellipse-x) book.csv
	awk -f ../beside.awk $^ $(SAVE)

# The error of each kind of element in omega at (0, 2), which is 140/1369 by his equation 3.1.15.

$(OUT)/%.errors:
	for elements in constant linear spectral; do \
		cyl-mesh --circle 1 --nodes $* | cyl-bc --rotlet 1,$(ROTLET) | \
		cyl-bem --elements $$elements | cyl-solve | cyl-field --at 0,2 --csv | \
		awk -F, 'END { printf ",%.2e", sqrt(($$5 - 140 / 1369) ^ 2) }'; \
	done | awk '{ print $* $$0 }' $(SAVE)

$(call gathers,$(OUT)/convergence.csv,$(NODES))
$(OUT)/convergence.csv: $(NODES:%=$(OUT)/%.errors)
	{ echo nodes,constant,linear,spectral; cat $^; } $(SAVE)

# Plots.

figures: $(OUT)/streamlines.svg $(OUT)/convergence.svg
	cp $^ .

$(OUT)/convergence.svg: $(OUT)/convergence.csv
	cyl-import --no-time $< | cyl-plot --x nodes --y constant,linear,spectral --logx --logy \
		--ylabel 'error in ω at (0, 2)' $(SAVE)

$(OUT)/streamlines.svg: $(patsubst %,$(OUT)/figure-%.svg,4.4.1 4.4.2 4.4.5 6.1.2)
	awk -v across=2 -f ../sheet.awk $^ $(SAVE)

.SECONDEXPANSION:

$(OUT)/figure-%.svg: $(OUT)/$$(firstword $$(FIGURE.$$*)).cyl
	cyl-plot --of $(word 2,$(FIGURE.$*)) --levels $(word 3,$(FIGURE.$*)) --window $(WINDOW) \
		--size $(SIZE) --width 480 --title 'Figure $*' $< $(SAVE)
