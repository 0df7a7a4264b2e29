package dev.rescind.core.shared.settings;

/** Stops a start. Its message names the setting, and never holds its value. */
public final class WrongSettingException extends RuntimeException {
    WrongSettingException(String message) {
        super(message);
    }
}
