/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.recording.text;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.recording.RecordingException;

/** A cell that cannot be read. Whoever catches it adds the file and the line. */
@NonNullByDefault
public class CellException extends Exception {

    private static final long serialVersionUID = 1L;

    public CellException(String cell, String problem) {
        super(RecordingException.quote(cell) + " " + problem);
    }
}
