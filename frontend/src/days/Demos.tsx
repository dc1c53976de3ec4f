import { useMutation, useQuery } from "@tanstack/react-query";
import { ArrowRight } from "lucide-react";
import { useNavigate } from "react-router";

import { api, unwrap } from "../api/client";
import { Loaded, Spinner } from "../ui";
import { refreshDays } from "./queries";

export function Demos() {
  const navigate = useNavigate();
  const demos = useQuery({ queryKey: ["demos"], queryFn: () => unwrap(api.GET("/api/v1/demos")) });
  const open = useMutation({
    mutationFn: (key: string) =>
      unwrap(api.POST("/api/v1/demos/{key}", { params: { path: { key } } })),
    onSuccess: ({ id }) => {
      void refreshDays();
      void navigate(`/days/${id}`);
    },
  });
  return (
    <section className="stack">
      <div>
        <h2>Demos</h2>
        <p className="muted">Made-up days to try things on. They stay out of your address book.</p>
      </div>
      <Loaded query={demos}>
        {(list) => (
          <div className="demos">
            {list.map(({ key, name, description }) => (
              <button
                key={key}
                type="button"
                className="card demo"
                disabled={open.isPending}
                onClick={() => open.mutate(key)}
              >
                <span className="grow">
                  <strong>{name}</strong>
                  <span className="muted small">{description}</span>
                </span>
                {open.isPending && open.variables === key ? <Spinner /> : <ArrowRight />}
              </button>
            ))}
          </div>
        )}
      </Loaded>
    </section>
  );
}
