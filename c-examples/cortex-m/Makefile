# Sod's tube on a Cortex-M4. AWENO is the folder that holds the archive for thumbv7em-none-eabihf,
# which docs/parallel.md says how to build. `make run` starts it under qemu.
AWENO = ../../build/thumbv7em-none-eabihf
CC = arm-none-eabi-gcc
CFLAGS = -Os -Wall -Wextra
CPU = -mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16

sod.elf: sod.c mps2.c mps2.ld board.h $(AWENO)/libaweno.a
	$(CC) $(CPU) $(CFLAGS) -I../../include -nostartfiles -T mps2.ld -Wl,--gc-sections,-z,noexecstack \
	    sod.c mps2.c $(AWENO)/libaweno.a -o $@

.PHONY: run
run: sod.elf
	qemu-system-arm -machine mps2-an386 -nodefaults -display none -semihosting -kernel $<
