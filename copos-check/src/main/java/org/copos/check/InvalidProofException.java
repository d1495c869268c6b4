package org.copos.check;

/** A file does not prove its claim about the given matrix. That says nothing about whether the claim is true. */
public final class InvalidProofException extends Exception {
    private static final long serialVersionUID = 1;

    InvalidProofException(String reason, Throwable cause) {
        super(reason, cause);
    }
}
