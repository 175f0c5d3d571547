/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.watch;

import java.util.List;
import java.util.Map;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * A stretch of the past as hindsight has it, to replace what was recorded live between its first and last sample. All
 * lists span the same time, and leave out samples that change nothing.
 *
 * @param appliances by appliance id
 */
@NonNullByDefault
public record SettledHistory(Map<String, List<Sample>> appliances, List<Sample> rest) {}
