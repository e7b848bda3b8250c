# make install PREFIX=/some/folder FIELDS="127_1 79_9". docs/c.md has every variable.

PREFIX ?= /usr/local
# The moduli of the published schemes.
FIELDS ?= 37_6_4_1 43_6_4_3 47_5 61_5_2_1 67_5_2_1 79_9 83_7_4_2 97_6 103_9 127_1 131_8_3_2 151_3 \
	163_7_6_3 181_7_6_1 229_10_4_1
CARGO ?= cargo
CARGO_TARGET_DIR ?= target
OBJCOPY ?= objcopy
# Cargo reads the same setting from its configuration, which would move the archive.
TARGET ?= $(shell $(CARGO) -vV | sed -n 's/^host: //p')

built := $(CARGO_TARGET_DIR)/$(TARGET)/release
out := $(built)/for-c
version := $(shell sed -n 's/^version = "\(.*\)"/\1/p' ../../../Cargo.toml)
symbols := $(addprefix rm_field_,$(sort $(FIELDS)))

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
# tables for unwinding, which nothing does, would be a tenth of a program.
	$(LD) -r --unique -u rm_decode -o "$(out)/rank_metric.o" "$(built)/librank_metric_c.a"
	$(OBJCOPY) --wildcard --keep-global-symbol='rm_*' --strip-unneeded --remove-section='.llvm*' \
		--remove-section=.eh_frame "$(out)/rank_metric.o"
	$(AR) rcs "$(out)/librank_metric.a" "$(out)/rank_metric.o"
endif
	printf 'extern const rm_field %s;\n' $(symbols) > "$(out)/fields"
	sed -e '/@FIELDS@/{' -e 'r $(out)/fields' -e 'd' -e '}' rank_metric.h.in > "$(out)/rank_metric.h"
	sed -e 's/@FIELDS@/$(sort $(FIELDS))/' -e 's/@VERSION@/$(version)/' rank-metric.pc.in \
		> "$(out)/rank-metric.pc"

install: all
	install -d "$(DESTDIR)$(PREFIX)/include" "$(DESTDIR)$(PREFIX)/lib/pkgconfig"
	install -m 644 "$(out)/rank_metric.h" "$(DESTDIR)$(PREFIX)/include"
	install -m 644 "$(out)/librank_metric.a" "$(DESTDIR)$(PREFIX)/lib"
	install -m 644 "$(out)/rank-metric.pc" "$(DESTDIR)$(PREFIX)/lib/pkgconfig"

clean:
	$(CARGO) clean --package rank-metric-c --release --target "$(TARGET)" --target-dir "$(CARGO_TARGET_DIR)"
	rm -rf "$(out)"
