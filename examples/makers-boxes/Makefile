CFLAGS = -g -O2 -Wall -Wextra

all: libdetumble.so damper

libdetumble.so: detumble.c
	$(CC) $(CFLAGS) -Iicd -shared -fPIC -o $@ $< -lm
