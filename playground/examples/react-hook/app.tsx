import { useStore } from "lumenflux/react";
import { createRoot } from "react-dom/client";
import menu from "./menu.json";
import { order } from "./store.js";

// It renders again only when the total has changed.
function Total() {
  const total = useStore(order, (state) => state.total);
  return <p className="total">Total: €{total}</p>;
}

function Order() {
  const { add, clear } = order.actions;
  return (
    <>
      <Total />
      <div className="menu">
        {menu.map(({ name, price }) => (
          <button key={name} onClick={() => add(price)}>
            {name}
          </button>
        ))}
        <button onClick={() => clear()}>Clear</button>
      </div>
    </>
  );
}

createRoot(document.getElementById("root")!).render(<Order />);
