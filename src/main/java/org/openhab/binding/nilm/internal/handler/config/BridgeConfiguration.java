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

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.home.Algorithm;
import org.openhab.binding.nilm.internal.home.Clocks;
import org.openhab.binding.nilm.internal.home.Reporting;
import org.openhab.binding.nilm.internal.home.Setup;
import org.openhab.binding.nilm.internal.home.price.Hours;
import org.openhab.binding.nilm.internal.home.price.Markup;
import org.openhab.binding.nilm.internal.home.price.Tariff;
import org.openhab.binding.nilm.internal.home.teach.Discovery;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.discover.HomeFacts;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.core.OpenHAB;

/** The parameters that both bridges have. openHAB fills in the fields. */
@NonNullByDefault
public class BridgeConfiguration {
    public String library = "";
    public List<String> appliances = List.of();
    public String discovery = "auto";
    public List<String> have = List.of();
    public List<String> lacks = List.of();
    public double volts = Double.NaN;
    public String temperatureItem = "";
    public double price = Double.NaN;
    public String priceItem = "";
    public String priceUnit = "kWh";
    public double surcharge;
    public double tax;
    public double nightPrice = Double.NaN;
    public String nightHours = "22:00-06:00";
    public double standingCharge;
    public double exportPrice;
    public String currency = "";
    public List<String> measuredItems = List.of();
    public String engine = "house";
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

    /**
     * How to open the household, given its configured appliances.
     *
     * @throws IllegalArgumentException naming the setting that is wrong
     */
    public Function<Library, Setup> setup(Path folder, Reporting reporting) {
        tariff();
        facts(ZoneOffset.UTC);
        Settings settings = Settings.DEFAULT.withLag(lag).withSensitivity(sensitivity);
        Algorithm algorithm = choice("engine", engine, Algorithm.values());
        Discovery finding = choice("discovery", discovery, Discovery.values());
        return configured -> new Setup(folder, configured, settings, reporting, Clocks.SYSTEM)
                .withAlgorithm(algorithm)
                .withDiscovery(finding);
    }

    /** @throws IllegalArgumentException saying what is wrong */
    public HomeFacts facts(ZoneId zone) {
        return new HomeFacts(HomeFacts.kinds(have), HomeFacts.kinds(lacks), volts, zone, Trace.EMPTY);
    }

    /** @throws IllegalArgumentException naming the setting that is wrong */
    public Tariff tariff() {
        boolean fixed = priceItem.isBlank();
        return new Tariff(
                fixed ? price : Double.NaN,
                fixed && !Double.isNaN(nightPrice) ? new Tariff.Night(Hours.parse(nightHours), nightPrice) : null,
                new Markup(choice("priceUnit", priceUnit, Markup.Unit.values()), surcharge, tax),
                standingCharge,
                exportPrice);
    }

    private static <E extends Enum<E>> E choice(String parameter, String text, E[] choices) {
        return Stream.of(choices)
                .filter(choice -> choice.name().equalsIgnoreCase(text.strip()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(tr(
                        "{0}: '{1}' is not one of {2}",
                        parameter, text, Arrays.toString(choices).toLowerCase(Locale.ROOT))));
    }
}
