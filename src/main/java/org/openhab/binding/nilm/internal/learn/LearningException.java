/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** Nothing could be learnt. The message says why and what to try. */
@NonNullByDefault
public class LearningException extends Exception {
    private static final long serialVersionUID = 1L;

    public LearningException(String message) {
        super(message);
    }
}
