package dev.rescind.common.shared;

/** A key that cannot be used. The message says why and never quotes the key. */
public final class KeyException extends IllegalArgumentException {
    public KeyException(String message) {
        super(message);
    }
}
