/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.web;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** A request that is not carried out, with the HTTP status and the reason for the user. */
@NonNullByDefault
final class Refusal extends Exception {

    private static final long serialVersionUID = 1L;

    private final int status;

    Refusal(int status, String message) {
        super(message);
        this.status = status;
    }

    Reply response() {
        return Reply.message(status, String.valueOf(getMessage()));
    }
}
