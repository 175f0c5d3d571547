/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.config;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.core.OpenHAB;

/** The parameters that both bridges have. openHAB fills in the fields. */
@NonNullByDefault
public class BridgeConfiguration {
    public String library = "";
    public List<String> appliances = List.of();
    public double lag = Settings.DEFAULT.lag();
    public double sensitivity = Settings.DEFAULT.sensitivity();

    /**
     * The library file, where a relative path starts in openHAB's configuration folder.
     *
     * @throws IllegalArgumentException if it is no path
     */
    public @Nullable Path libraryFile() {
        return library.isBlank() ? null : Path.of(OpenHAB.getConfigFolder()).resolve(library.strip());
    }

    /** @throws IllegalArgumentException naming the setting that is wrong */
    public Settings engineSettings() {
        return Settings.DEFAULT.withLag(lag).withSensitivity(sensitivity);
    }
}
