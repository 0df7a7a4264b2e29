package dev.rescind.auth.settings;

import java.util.Locale;
import org.eclipse.microprofile.config.spi.Converter;

/** For a setting that guards something. Quarkus reads any word that it does not know, such as a misspelt true, as false. */
public final class StrictSwitch implements Converter<Boolean> {
    private static final long serialVersionUID = 1;

    @Override
    public Boolean convert(String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "true", "on", "yes", "1" -> true;
            case "false", "off", "no", "0" -> false;
            default -> throw new IllegalArgumentException("must be true or false");
        };
    }
}
