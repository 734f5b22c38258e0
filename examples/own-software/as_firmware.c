/* The controller as firmware for Arm's MPS2 board with a Cortex-M4 (AN386), on its first UART. */
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint32_t data, state, control, interrupts, divider;
} uart;

#define UART ((volatile uart *)0x40004000)
enum { SENDER_FULL = 1, RECEIVER_FULL = 2, SEND_AND_RECEIVE = 3 };

extern uint8_t stack_top, bss_start, bss_end;
void serve(void);

int get_byte(void) {
    while (!(UART->state & RECEIVER_FULL)) {}
    return UART->data & 0xFF;
}

void put_bytes(const uint8_t *bytes, size_t count) {
    while (count--) {
        while (UART->state & SENDER_FULL) {}
        UART->data = *bytes++;
    }
}

void reset(void) {
    for (volatile uint8_t *at = &bss_start; at < &bss_end; at++) *at = 0;
    UART->divider = 27; /* 921600 baud from 25 MHz */
    UART->control = SEND_AND_RECEIVE;
    /* QEMU holds back what came before the receiver was on, until the data register is read. */
    if (!(UART->state & RECEIVER_FULL)) (void)UART->data;
    serve();
}

__attribute__((section(".vectors"), used)) static const struct {
    void *stack;
    void (*reset)(void);
} vectors = {&stack_top, reset};
