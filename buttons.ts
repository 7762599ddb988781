// The bits of a mouse mask, with the numbers of ncurses 6.

/**
 * The left button was released.
 *
 * @category Events and the mouse
 */
export const BUTTON1_RELEASED = 0x1;
/**
 * The left button was pressed.
 *
 * @category Events and the mouse
 */
export const BUTTON1_PRESSED = 0x2;
/**
 * The left button was clicked.
 *
 * @category Events and the mouse
 */
export const BUTTON1_CLICKED = 0x4;
/**
 * The left button was double-clicked.
 *
 * @category Events and the mouse
 */
export const BUTTON1_DOUBLE_CLICKED = 0x8;
/**
 * The left button was triple-clicked.
 *
 * @category Events and the mouse
 */
export const BUTTON1_TRIPLE_CLICKED = 0x10;
/**
 * The middle button was released.
 *
 * @category Events and the mouse
 */
export const BUTTON2_RELEASED = 0x20;
/**
 * The middle button was pressed.
 *
 * @category Events and the mouse
 */
export const BUTTON2_PRESSED = 0x40;
/**
 * The middle button was clicked.
 *
 * @category Events and the mouse
 */
export const BUTTON2_CLICKED = 0x80;
/**
 * The middle button was double-clicked.
 *
 * @category Events and the mouse
 */
export const BUTTON2_DOUBLE_CLICKED = 0x100;
/**
 * The middle button was triple-clicked.
 *
 * @category Events and the mouse
 */
export const BUTTON2_TRIPLE_CLICKED = 0x200;
/**
 * The right button was released.
 *
 * @category Events and the mouse
 */
export const BUTTON3_RELEASED = 0x400;
/**
 * The right button was pressed.
 *
 * @category Events and the mouse
 */
export const BUTTON3_PRESSED = 0x800;
/**
 * The right button was clicked.
 *
 * @category Events and the mouse
 */
export const BUTTON3_CLICKED = 0x1000;
/**
 * The right button was double-clicked.
 *
 * @category Events and the mouse
 */
export const BUTTON3_DOUBLE_CLICKED = 0x2000;
/**
 * The right button was triple-clicked.
 *
 * @category Events and the mouse
 */
export const BUTTON3_TRIPLE_CLICKED = 0x4000;
/**
 * Button 4 was released.
 *
 * @category Events and the mouse
 */
export const BUTTON4_RELEASED = 0x8000;
/**
 * The wheel was turned up.
 *
 * @category Events and the mouse
 */
export const BUTTON4_PRESSED = 0x10000;
/**
 * Button 4 was clicked.
 *
 * @category Events and the mouse
 */
export const BUTTON4_CLICKED = 0x20000;
/**
 * Button 4 was double-clicked.
 *
 * @category Events and the mouse
 */
export const BUTTON4_DOUBLE_CLICKED = 0x40000;
/**
 * Button 4 was triple-clicked.
 *
 * @category Events and the mouse
 */
export const BUTTON4_TRIPLE_CLICKED = 0x80000;
/**
 * Button 5 was released.
 *
 * @category Events and the mouse
 */
export const BUTTON5_RELEASED = 0x100000;
/**
 * The wheel was turned down.
 *
 * @category Events and the mouse
 */
export const BUTTON5_PRESSED = 0x200000;
/**
 * Button 5 was clicked.
 *
 * @category Events and the mouse
 */
export const BUTTON5_CLICKED = 0x400000;
/**
 * Button 5 was double-clicked.
 *
 * @category Events and the mouse
 */
export const BUTTON5_DOUBLE_CLICKED = 0x800000;
/**
 * Button 5 was triple-clicked.
 *
 * @category Events and the mouse
 */
export const BUTTON5_TRIPLE_CLICKED = 0x1000000;
/**
 * Ctrl was held.
 *
 * @category Events and the mouse
 */
export const BUTTON_CTRL = 0x2000000;
/**
 * Shift was held.
 *
 * @category Events and the mouse
 */
export const BUTTON_SHIFT = 0x4000000;
/**
 * Alt was held.
 *
 * @category Events and the mouse
 */
export const BUTTON_ALT = 0x8000000;
/**
 * The mouse moved.
 *
 * @category Events and the mouse
 */
export const REPORT_MOUSE_POSITION = 0x10000000;
/**
 * Everything but {@linkcode REPORT_MOUSE_POSITION}.
 *
 * @category Events and the mouse
 */
export const ALL_MOUSE_EVENTS = 0xfffffff;
