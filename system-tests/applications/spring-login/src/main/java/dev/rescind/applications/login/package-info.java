@NullMarked
package dev.rescind.applications.login;

import org.jspecify.annotations.NullMarked;
