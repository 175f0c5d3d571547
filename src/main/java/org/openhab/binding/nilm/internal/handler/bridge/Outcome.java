/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.bridge;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.teach.Teaching;
import org.openhab.binding.nilm.internal.home.teach.TeachingException;

/** What a user is told after a step of teaching: what was learnt, or why not and what to try. */
@NonNullByDefault
public record Outcome(boolean success, String message) {
    /** One call of {@link Teaching}. It refuses an input that it cannot read with an IllegalArgumentException. */
    @FunctionalInterface
    public interface Call {
        String apply(Teaching teaching) throws TeachingException;
    }

    public static Outcome refused(String reason) {
        return new Outcome(false, reason);
    }

    public static Outcome notRunning(String bridge) {
        return refused(tr("Bridge {0} is not running; its status says why.", bridge));
    }

    public static Outcome of(Call call, Teaching teaching) {
        try {
            return new Outcome(true, call.apply(teaching));
        } catch (TeachingException | IllegalArgumentException e) {
            return refused(String.valueOf(e.getMessage()));
        }
    }
}
