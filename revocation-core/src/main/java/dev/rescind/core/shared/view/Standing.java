package dev.rescind.core.shared.view;

/** Ordered from best to worst. */
public enum Standing {
    LIVE,
    ENDED_VOLUNTARILY,
    FORCED
}
