/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.backup;

import java.io.InputStream;
import java.util.Map;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** Whoever runs a household, and so can start it again and say how it is set up. */
@NonNullByDefault
public interface Host {
    /** Puts a {@link Backup} in the household's place, and returns the answer for the user. */
    String restore(InputStream backup) throws DataException;

    /** Versions, settings and status, for a {@link BugReport}. */
    Map<String, String> facts();
}
