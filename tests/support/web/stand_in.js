// What Excel for Mac puts in the page before Office.js loads. Requests go on to rich_api.py.
// This protocol is not documented; it was read from the runtime that package.json pins.

const SETS = { excelapi: "1.17", customfunctions: "1.6", sharedruntime: "1.1" };
const context = {
  GetAppType: () => 1,
  GetAppVersionMajor: () => 16,
  GetAppUILocale: () => "en-US",
  GetAppDataLocale: () => "en-US",
  GetAppCapabilities: () => 0,
  GetSupportedMatrix: () => JSON.stringify(SETS),
  GetSettings: () => ({ Read() {} }),
};
for (const name of [
  "SolutionRef",
  "AppVersionMinor",
  "DocUrl",
  "ActivationMode",
  "ControlIntegrationLevel",
]) {
  context[`Get${name}`] = () => 0;
}
window.external = {
  GetHostInfo: () => "Excel$Mac$16.00$en-US$telemetry$$disableLogging$16",
  GetContext: () => context,
  RegisterEvent() {},
};

window.fromExcel = (messages) => messages.forEach(window._richApiNativeBridge.onMessageFromHost);
window._richApiNativeBridge = {
  sendMessageToHost: (text) => window.toExcel(text).then(window.fromExcel),
};
