import { useEffect, useState } from "react";
import { createRoot } from "react-dom/client";
import { likes } from "./store.js";

function Likes() {
  const [state, setState] = useState(likes.getSnapshot());

  useEffect(() => {
    const subscription = likes.subscribeTo.Liked(setState);
    // An action may have run between the render and this effect.
    setState(likes.getSnapshot());
    return () => subscription.off();
  }, []);

  return (
    <>
      <p>Likes: {state.count}</p>
      <button onClick={() => likes.actions.like()}>Like</button>
    </>
  );
}

createRoot(document.getElementById("root")!).render(<Likes />);
