package org.copos.io;

/** The character before the decimals in a table. The other one may then group thousands. */
public enum DecimalMark {
    /** 1,234.5 */
    POINT,
    /** 1.234,5 */
    COMMA
}
