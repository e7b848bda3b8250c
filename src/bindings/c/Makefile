# make install PREFIX=/some/folder FIELDS="127_1 79_9". docs/c.md has every variable.

PREFIX ?= /usr/local
CARGO ?= cargo
CARGO_TARGET_DIR ?= target
OBJCOPY ?= objcopy

out := $(CARGO_TARGET_DIR)/for-c/$(or $(TARGET),host)

# Alone, `install` takes the last build unless it is out of date. So it needs no cargo under sudo.
ifeq ($(MAKECMDGOALS),install)
last_fields := $(shell sed -n 's/^fields=//p' "$(out)/rank-metric.pc" 2>/dev/null)
ifneq ($(last_fields),)
FIELDS ?= $(last_fields)
newer_sources := $(shell find ../.. ../../../Cargo.toml -name target -prune -o -newer "$(out)/rank-metric.pc" \
	\( -name '*.rs' -o -name '*.in' -o -name '*.cmake' -o -name 'Cargo.*' -o -name Makefile \) -print)
ifeq ($(sort $(FIELDS))$(newer_sources),$(last_fields))
is_built := yes
endif
endif
endif

# The moduli of the published schemes.
FIELDS ?= 37_6_4_1 43_6_4_3 47_5 61_5_2_1 67_5_2_1 79_9 83_7_4_2 97_6 103_9 127_1 131_8_3_2 151_3 \
	163_7_6_3 181_7_6_1 229_10_4_1
# Cargo reads the same setting from its configuration, which would move the archive.
ifndef is_built
TARGET ?= $(shell $(CARGO) -vV | sed -n 's/^host: //p')
endif
ifneq (,$(findstring -msvc,$(TARGET)))
$(error MSVC is not supported: build with MinGW and TARGET=x86_64-pc-windows-gnu, or under WSL)
endif

built := $(CARGO_TARGET_DIR)/$(TARGET)/release
version := $(shell sed -n 's/^version = "\(.*\)"/\1/p' ../../../Cargo.toml)
symbols := $(addprefix rm_field_,$(sort $(FIELDS)))
fill_in := sed -e 's/@FIELDS@/$(sort $(FIELDS))/' -e 's/@VERSION@/$(version)/'
root := $(DESTDIR)$(PREFIX)

.PHONY: all install clean

# Cargo knows what is out of date, and the rest takes no time.
all:
	RANK_METRIC_FIELDS="$(FIELDS)" $(CARGO) build --release --locked --target "$(TARGET)" \
		--target-dir "$(CARGO_TARGET_DIR)"
	rm -rf "$(out)"
	mkdir -p "$(out)"
ifneq (,$(findstring -apple-,$(TARGET))$(findstring -windows-,$(TARGET)))
	cp "$(built)/librank_metric_c.a" "$(out)/librank_metric.a"
else
# One object, with what it needs of Rust's runtime. Each function keeps its section, so that the
# user's --gc-sections can drop it. The bitcode would upset a linker with another LLVM, and the
# tables for unwinding, which nothing does, would be a tenth of a program. The local symbols stay, for
# profilers.
	$(LD) -r --unique -u rm_decode -o "$(out)/rank_metric.o" "$(built)/librank_metric_c.a"
	$(OBJCOPY) --wildcard --keep-global-symbol='rm_*' --strip-debug --discard-locals \
		--remove-section='.llvm*' --remove-section=.eh_frame "$(out)/rank_metric.o"
	$(AR) rcs "$(out)/librank_metric.a" "$(out)/rank_metric.o"
endif
	printf 'extern const rm_field %s;\n' $(symbols) > "$(out)/fields"
	sed -e '/@FIELDS@/{' -e 'r $(out)/fields' -e 'd' -e '}' rank_metric.h.in > "$(out)/rank_metric.h"
	cp rank-metric-config.cmake "$(out)"
	$(fill_in) rank-metric-config-version.cmake.in > "$(out)/rank-metric-config-version.cmake"
# This comes last, since `install` takes it as the record of a whole build.
	$(fill_in) rank-metric.pc.in > "$(out)/rank-metric.pc"

install: $(if $(is_built),,all)
	install -d "$(root)/include" "$(root)/lib/pkgconfig" "$(root)/lib/cmake/rank-metric"
	install -m 644 "$(out)/rank_metric.h" "$(root)/include"
	install -m 644 "$(out)/librank_metric.a" "$(root)/lib"
	install -m 644 "$(out)/rank-metric.pc" "$(root)/lib/pkgconfig"
	install -m 644 "$(out)"/*.cmake "$(root)/lib/cmake/rank-metric"

clean:
	$(CARGO) clean --package rank-metric-c --release --target "$(TARGET)" --target-dir "$(CARGO_TARGET_DIR)"
	rm -rf "$(out)"
