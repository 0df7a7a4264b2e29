package dev.rescind.auth.html;

/** The browser must go somewhere else first. */
public final class PageRedirect extends RuntimeException {
    private final String path;
    private final boolean withForm;

    public PageRedirect(String path) {
        this(path, false);
    }

    /** If {@code withForm}, it posts there what it posted here. */
    public PageRedirect(String path, boolean withForm) {
        super(null, null, false, false);
        this.path = path;
        this.withForm = withForm;
    }

    String path() {
        return path;
    }

    boolean withForm() {
        return withForm;
    }
}
