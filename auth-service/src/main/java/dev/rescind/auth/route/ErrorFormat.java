package dev.rescind.auth.route;

/** The forms of an error answer, from the most general to the most particular. */
public enum ErrorFormat {
    PROBLEM,
    OAUTH,
    PAGE
}
