package org.copos.api;

/** Something that the caller supplied is unusable. The message is one line that names the place and the cause. */
public class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public InvalidInputException(String message) {
        super(message);
    }

    public InvalidInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
