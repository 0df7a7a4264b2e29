/** Mail to an account's owner: its limits, its queue in the store, its texts and links, and the SMTP client. */
@NullMarked
package dev.rescind.auth.mail;

import org.jspecify.annotations.NullMarked;
