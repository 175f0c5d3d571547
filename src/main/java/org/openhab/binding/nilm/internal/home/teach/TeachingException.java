/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.teach;

import java.util.Objects;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** A refusal. The message is for the user, and says why and what to try. */
@NonNullByDefault
public class TeachingException extends Exception {

    private static final long serialVersionUID = 1L;

    public TeachingException(String message) {
        super(message);
    }

    public TeachingException(Exception cause) {
        super(sentence(Objects.requireNonNullElse(cause.getMessage(), cause.toString())), cause);
    }

    public static String sentence(String clause) {
        return clause.isEmpty()
                ? clause
                : Character.toUpperCase(clause.charAt(0)) + clause.substring(1) + (clause.endsWith(".") ? "" : ".");
    }
}
