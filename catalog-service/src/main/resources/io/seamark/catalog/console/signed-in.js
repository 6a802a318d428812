// Tells the page that asked for the sign-in. A provider may have cut the link to that page's window.
const channel = new BroadcastChannel("seamark-sign-in");
channel.postMessage("done");
setTimeout(() => window.close(), 300);
