# A slippery circle started from rest: the results of D'Alessio (2018).
# A case is named RE-BETA, by his slip parameter: 500-0.1 has Re 500 and the slip length 1/9.
include ../rules.mk

# The paper's last times, and its times for the series and for the growth of the wake.
UNTIL ?= $(if $(filter 1000,$(re)),10,15)
EARLY ?= 0.1 0.5 1
GROWTH ?= 1 2 5 10
# The last bubble is a few degrees wide and adds no force, so --tol does not resolve it.
GRID ?= 64,128
HALVINGS ?= 8
# More options for cyl-step.
STEP ?=

BETAS.500 = 0 0.1 0.5 1
BETAS.1000 = 0 1

re = $(word 1,$(subst -, ,$*))
beta = $(word 2,$(subst -, ,$*))
cases = $(addprefix $(OUT)/$*-,$(BETAS.$*))
labels = $(foreach b,$(BETAS.$*),--label 'β = $b')
# The points on which a flow is sampled for a picture.
SIZE ?= 480,280
STREAMLINES = --of psi --window -2,$(if $(filter 1000,$(re)),4,6),-2,2 --size $(SIZE) --width 480 \
	--levels -1.5,-1,-0.5,-0.2,-0.1,-0.02,0,0.02,0.1,0.2,0.5,1,1.5

.PHONY: tables plots figures
all: tables plots
tables: $(addprefix $(OUT)/,drag.csv no-slip.csv critical-last.csv critical-ever.csv series.csv)
plots: $(foreach re,500 1000,$(addprefix $(OUT)/$(re).,drag.svg wall.svg streamlines.svg)) \
	$(addprefix $(OUT)/1000-,0.growth.svg 1.growth.svg 0.5.series.svg 1.series.svg)

$(OUT)/%.cyl:
	./case.sh $(re) $(beta) | cyl-step --until $(UNTIL) --every 0.05 --snap 1 --no-kick \
		$(STEP) $(SAVE)

$(OUT)/%.drag: $(OUT)/%.forces.csv
	awk -F, -v OFS=, 'END { print $(re), $(beta), $$1, $$6, $$9, $$10 }' $< $(SAVE)

$(OUT)/drag.csv: $(foreach re,500 1000,$(BETAS.$(re):%=$(OUT)/$(re)-%.drag))
	{ echo re,beta,t,cd,cd_pressure,cd_friction; cat $^; } $(SAVE)

$(OUT)/%.no-slip:
	./case.sh $* 0 | cyl-step --until 25 --no-kick $(STEP) | cyl-force --csv | \
		awk -F, -v OFS=, 'END { print $*, $$6 }' $(SAVE)

$(OUT)/no-slip.csv: paper.csv $(patsubst %,$(OUT)/%.no-slip,20 40 100)
	awk -v quantity=cd -v header=re,cd -f beside.awk $^ $(SAVE)

# The slip that leaves no separation at the last time, and that which allows none ever.

$(OUT)/%.last:
	./critical.sh $* $(HALVINGS) $(GRID) --until $(UNTIL) --every $(UNTIL) $(STEP) $(SAVE)

$(OUT)/%.ever:
	./critical.sh $* $(HALVINGS) $(GRID) --until $(UNTIL) --every 0.2 $(STEP) $(SAVE)

$(OUT)/critical-%.csv: paper.csv $(foreach re,100 500 1000,$(OUT)/$(re).%)
	awk -v quantity=beta -v header=re,beta_low,beta_high,length_low,length_high \
		-f beside.awk $^ $(SAVE)

# The solver against the series.

early_walls = for t in $(EARLY); do ./case.sh $(re) $(beta) | $1 --until $$t --every $$t; done

$(OUT)/%.solver:
	$(call early_walls,cyl-step $(STEP)) $(SAVE)

$(OUT)/%.series:
	$(call early_walls,cyl-series --order 20) $(SAVE)

$(OUT)/%.gap: $(OUT)/%.solver $(OUT)/%.series
	awk -v name=$(re),$(beta) -f gap.awk $(foreach f,$^,<(cyl-wall --points 180 --csv $f)) $(SAVE)

$(OUT)/series.csv: $(OUT)/1000-0.5.gap $(OUT)/1000-1.gap
	{ echo re,beta,t,p_gap,omega_gap; cat $^; } $(SAVE)

$(OUT)/%.series.svg: $(OUT)/%.solver $(OUT)/%.series
	cyl-wall $^ | cyl-plot --y p,omega --title 'Re $(re), β = $(beta)' \
		$(foreach by,solver series,$(EARLY:%=--label '$(by), t = %')) $(SAVE)

# Plots.

figures: $(OUT)/500.drag.svg $(OUT)/500.streamlines.svg
	cp $(OUT)/500.drag.svg drag.svg
	cp $(OUT)/500.streamlines.svg streamlines.svg

$(OUT)/%.flow.svg: $(OUT)/%.cyl
	cyl-plot $(STREAMLINES) --title 'β = $(beta)' $< $(SAVE)

$(OUT)/%.growth.svg: $(OUT)/%.cyl
	for t in $(GROWTH); do cyl-select --time $$t $<; done | \
		../sequence.sh 2 $(STREAMLINES) --title 'β = $(beta)' $(SAVE)

.SECONDEXPANSION:

$(OUT)/%.drag.svg: $$(addsuffix .forces,$$(cases))
	cyl-plot --y cd --title 'Re $*' $(labels) $^ $(SAVE)

$(OUT)/%.wall.svg: $$(addsuffix .cyl,$$(cases))
	for run in $^; do cyl-select --last $$run; done | cyl-wall | \
		cyl-plot --y p,omega --title 'Re $*, t = $(UNTIL)' $(labels) $(SAVE)

$(OUT)/%.streamlines.svg: $$(addsuffix .flow.svg,$$(cases))
	awk -v across=2 -f ../sheet.awk $^ $(SAVE)
