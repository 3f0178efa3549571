# A C host that finds aweno through pkg-config.
CFLAGS += $(shell pkg-config --cflags aweno)
LDLIBS += $(shell pkg-config --libs aweno) -lm

sod: sod.c
	$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) sod.c $(LDLIBS) -o $@
