/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.core.io.console.extensions;

import org.openhab.core.io.console.Console;

public abstract class AbstractConsoleCommandExtension implements ConsoleCommandExtension {
    protected AbstractConsoleCommandExtension(String command, String description) {}

    protected native String buildCommandUsage(String syntax, String description);

    protected native void printUsage(Console console);
}
