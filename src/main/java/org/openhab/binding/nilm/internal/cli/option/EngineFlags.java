/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli.option;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.Settings;
import picocli.CommandLine.Option;

/** The options that a bridge has as its {@code lag} and {@code sensitivity}. */
@NonNullByDefault
public final class EngineFlags {

    @Option(
            names = "--lag",
            paramLabel = "SECONDS",
            description = "How far an estimate may look ahead, from 0 to 30 (default: ${DEFAULT-VALUE}).")
    private double lag = Settings.DEFAULT.lag();

    @Option(
            names = "--sensitivity",
            paramLabel = "FACTOR",
            description = "Above 1 finds more runs and more false ones (default: ${DEFAULT-VALUE}).")
    private double sensitivity = Settings.DEFAULT.sensitivity();

    public Settings settings() {
        return new Settings(lag, sensitivity);
    }
}
