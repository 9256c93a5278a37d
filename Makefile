# cylflow. Everything that is made lands in $(BUILD); the programs in $(BUILD)/bin.
#
#   all        the tools and libcylflow      test       unit, pipeline and accuracy tests
#   setup      install the Debian packages   validate   the long comparisons with references
#   demo       run the main job              lint       formatters, linters, strict compile
#   install    copy to $(DESTDIR)$(PREFIX)   sanitize   the quick tests under ASan and UBSan
#   clean      remove $(BUILD)               format     lay out the C sources

BUILD  ?= build
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g
JOBS   := $(shell nproc)

ifeq ($(MAKELEVEL)$(filter clean,$(MAKECMDGOALS)),0)
MAKEFLAGS += -j$(JOBS) --no-print-directory
endif

LANGUAGE := -std=c11 -D_XOPEN_SOURCE=700 -Iinclude -Ilib
WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	-Wwrite-strings -Wvla
NUMERICS := -ffp-contract=fast -fno-math-errno
# Complex products need no care for infinities here. Not every compiler can be told so.
NUMERICS += $(shell $(CC) -fcx-limited-range -E -x c /dev/null >/dev/null 2>&1 && echo -fcx-limited-range)
SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all
# With --as-needed a tool loads only the libraries that it calls.
LIBS     := -Wl,--as-needed -llapacke -lopenblas -lfftw3 -lz -lm

SOURCES := $(wildcard lib/*/*.c tools/*.c tests/unit/*.c)
HEADERS := $(wildcard include/cylflow/*.h lib/*/*.h tests/unit/*.h)
SCRIPTS := .ci/run .ci/setup tests/run $(wildcard tests/*.sh tests/*/*.sh pipelines/*.sh pipelines/*/*.sh)
LIBRARY := $(BUILD)/lib/libcylflow.a
TOOLS   := $(patsubst tools/%.c,$(BUILD)/bin/%,$(wildcard tools/*.c))
UNITS   := $(patsubst tests/unit/%.c,$(BUILD)/unit/%,$(wildcard tests/unit/*.c))
OBJECTS := $(SOURCES:%.c=$(BUILD)/obj/%.o)
WITH_TOOLS := PATH="$(abspath $(BUILD))/bin:$$PATH"

.PHONY: all setup demo test quick-test test-slurm validate sanitize lint objects format install clean
.DELETE_ON_ERROR:
.SECONDARY: $(OBJECTS)

all: $(TOOLS)

objects: $(OBJECTS)

$(BUILD)/obj/%.o: %.c Makefile | $(filter setup,$(MAKECMDGOALS))
	@mkdir -p $(@D)
	@echo "  CC  $<"
	@$(CC) $(LANGUAGE) $(WARNINGS) $(NUMERICS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

$(LIBRARY): $(filter $(BUILD)/obj/lib/%,$(OBJECTS))
	@mkdir -p $(@D)
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/bin/%: $(BUILD)/obj/tools/%.o $(LIBRARY)
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBS) -o $@

$(BUILD)/unit/%: $(BUILD)/obj/tests/unit/%.o $(LIBRARY)
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ -lcmocka $(LIBS) -o $@

setup:
	@.ci/setup lint

demo: all
	@$(MAKE) -s -C pipelines/shedding BIN="$(abspath $(BUILD))/bin" demo

test: all $(UNITS)
	@$(WITH_TOOLS) tests/run tests/accuracy/*.sh tests/pipeline/*.sh $(UNITS)

quick-test: all $(UNITS)
	@$(WITH_TOOLS) tests/run tests/pipeline/*.sh $(UNITS)

test-slurm: all
	@$(WITH_TOOLS) tests/slurm/cluster.sh tests/run tests/slurm/studies.sh

validate: all
	@$(WITH_TOOLS) tests/run tests/validation/*.sh

sanitize:
	@$(MAKE) BUILD=$(BUILD)/sanitize CFLAGS='-O1 -g $(SANITIZE)' quick-test

lint: $(SOURCES:%=$(BUILD)/tidy/%.ok)
	@clang-format --dry-run --Werror $(SOURCES) $(HEADERS)
	@cat include/cylflow/*.h | $(CC) $(LANGUAGE) $(WARNINGS) -Werror -fsyntax-only -x c -
	@shellcheck -x $(SCRIPTS)
	@mandoc -Tlint -Wwarning man/*.[1-7]
	@$(MAKE) BUILD=$(BUILD)/strict CFLAGS='-O2 -Werror' objects

$(BUILD)/tidy/%.ok: % $(HEADERS) .clang-tidy
	@mkdir -p $(@D)
	@echo "  TIDY  $<"
	@clang-tidy --quiet $< -- $(LANGUAGE) >$@ 2>&1 || { cat $@; exit 1; }

format:
	@clang-format -i $(SOURCES) $(HEADERS)

install: all
	install -D -t "$(DESTDIR)$(PREFIX)/bin" $(TOOLS)
	install -D -m 644 -t "$(DESTDIR)$(PREFIX)/lib" $(LIBRARY)
	install -D -m 644 -t "$(DESTDIR)$(PREFIX)/include/cylflow" include/cylflow/*.h
	install -D -m 644 -t "$(DESTDIR)$(PREFIX)/share/cylflow" pipelines/rules.mk pipelines/recipe.sh
	for page in man/*.[1-7]; do \
		install -D -m 644 -t "$(DESTDIR)$(PREFIX)/share/man/man$${page##*.}" $$page || exit; \
	done

clean:
	rm -rf $(BUILD)

-include $(OBJECTS:.o=.d)
