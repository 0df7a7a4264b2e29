package dev.rescind.system.model;

/** How far a thing has been ended. It only ever moves down this list. */
enum Standing {
    LIVE,
    /** Dead, except to a channel that runs after a logout. */
    LOGGED_OUT,
    REVOKED
}
