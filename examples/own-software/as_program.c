/* The controller as a program, on its standard input and output. */
#include <stdint.h>
#include <stdio.h>

void serve(void);

int get_byte(void) { return getchar(); }

void put_bytes(const uint8_t *bytes, size_t count) {
    fwrite(bytes, 1, count, stdout);
    fflush(stdout);
}

int main(void) {
    serve();
    return 0;
}
